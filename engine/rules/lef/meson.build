engine_sources += files(lef_rule_files)
