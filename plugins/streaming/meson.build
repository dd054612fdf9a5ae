instruction_sets = {'plain': ['-Wno-psabi']}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'avx2': ['-mavx2', '-mfma', '-mpopcnt'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mfma', '-mpopcnt', '-mprefer-vector-width=512'],
  }
endif

# By default gcc orders a cell's arithmetic so that it runs out of registers.
few_spills = cc.get_id() == 'gcc' ? ['-fschedule-insns', '-fsched-pressure'] : []

transfers = []
foreach isa, flags : instruction_sets
  transfers += static_library('transfers_' + isa, 'transfers/transfers.c',
    c_args: flags + few_spills + ['-fopenmp-simd', '-DTRANSFERS=transfers_' + isa],
    include_directories: public_headers, gnu_symbol_visibility: 'hidden', pic: true,
    # The loops that gain from unrolling say so; at -O3 the rest would take a minute.
    override_options: get_option('optimization') == '3' ? ['optimization=2'] : [])
endforeach

foreach name : ['compact', 'lax_wendroff', 'volumetric']
  plugins += shared_module(name, name + '.c', dependencies: libm, link_with: transfers,
    install_dir: plugin_folder / 'streaming', kwargs: plugin_options)
endforeach

subdir('galerkin')
plugins += shared_module('galerkin', galerkin_sources, dependencies: galerkin_dependencies,
  c_args: '-fopenmp-simd', install_dir: plugin_folder / 'streaming', kwargs: plugin_options)
