test('triangles', executable('test_triangles', 'flow.c', 'gmsh.c', 'meshes.c', 'use.c',
  c_args: klu.found() ? '-DHAVE_SUITESPARSE' : [], dependencies: support), kwargs: test_options)
