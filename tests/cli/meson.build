old_plugins = []
foreach name, flaw : {
  'old': [],
  'other_abi': '-DMAJOR=99',
  'no_slot': '-DSLOTS=0',
  'no_entry': '-DENTRY=something_else',
}
  old_plugins += shared_module(name, 'old_plugin.c', name_prefix: '', c_args: flaw)
endforeach

test('cli', executable('test_cli',
  '../../core/cli/study/convergence.c',
  'commands.c',
  'plugins.c',
  'study.c',
  dependencies: support),
  kwargs: test_options + {'depends': [test_options['depends'], old_plugins]})

# Mostly compiling, to which sanitizers add nothing.
if get_option('b_sanitize') == 'none'
  test('install', find_program('install.sh'), args: meson.project_build_root(),
    depends: [test_options['depends'], annotations], timeout: test_options['timeout'])
endif
