core_dependencies += [
  dependency('cairo', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
]
core_sources += files(
  'animation.c',
  'canvas.c',
  'colours.c',
  'labels.c',
  'names.c',
  'output.c',
  'page.c',
  'picture.c',
  'plot.c',
  'pyramid.c',
  'range.c',
  'raster_blocks.c',
  'raster_bodies.c',
  'raster_triangles.c',
  'vtk_surface.c',
  'vtk_volume.c',
  'vtu.c',
)
