engine_sources += files('title.c')
