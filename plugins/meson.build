# The bundled plugins see the public headers alone, as anyone's would.
plugin_options = {
  'name_prefix': '',
  'include_directories': public_headers,
  'gnu_symbol_visibility': 'hidden',
  'install': true,
}
plugin_folder = get_option('libdir') / 'whorl' / 'plugins'
plugins = []

subdir('collision')
subdir('streaming')
subdir('indicators')
subdir('boundaries')
