test_programs += {'name': 'teach', 'sources': files('test-teach.c')}
test_programs += {'name': 'course', 'sources': files('test-course.c')}
test_programs += {'name': 'homework', 'sources': files('test-homework.c')}
