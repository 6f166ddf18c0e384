engine_sources += files(
  'annotations.c',
  'csv.c',
  'fields.c',
  'format.c',
  'inputs.c',
  'json-parse.c',
  'json-reader.c',
  'json.c',
  'moved-input.c',
  'overwrite.c',
  'project-file.c',
  'rule-set.c',
)

subdir('cell')
subdir('clip')
subdir('design')
subdir('lefdef')
subdir('results')
