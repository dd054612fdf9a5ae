foreach name : ['absorbing', 'bounce_back', 'bouzidi', 'convective', 'equilibrium', 'extrapolation',
                'ghost_fluid', 'outlet', 'slip']
  plugins += shared_module(name, name + '.c', dependencies: libm,
    install_dir: plugin_folder / 'boundaries', kwargs: plugin_options)
endforeach
