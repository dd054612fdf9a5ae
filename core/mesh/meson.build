core_sources += files('forest.c', 'partition.c')
core_sources += files(
  'gmsh.c',
  'gmsh_cursor.c',
  'triangle_mesh.c',
  'triangle_periodic.c',
  'triangle_search.c',
)
