test('boundaries',
     executable('test_boundaries', 'bodies.c', 'heat.c', 'outlets.c', 'walls.c', dependencies
                : support),
     kwargs
     : test_options)
