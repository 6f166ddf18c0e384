test_programs += {'name': 'pins-alone', 'sources': files('test-pins-alone.c')}
test_programs += {'name': 'bottlenecks', 'sources': files('test-bottlenecks.c')}
test_programs += {'name': 'congestion', 'sources': files('test-congestion.c')}
