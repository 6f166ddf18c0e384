engine_sources += files(
  'csv.c',
  'fields.c',
  'format.c',
  'inputs.c',
  'json-parse.c',
  'json-reader.c',
  'json.c',
  'overwrite.c',
  'project-file.c',
  'rule-set.c',
)

subdir('cell')
subdir('clip')
subdir('design')
subdir('lefdef')
subdir('results')
