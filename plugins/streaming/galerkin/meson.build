galerkin_sources = files('integrals.c', 'plugin.c', 'taylor_galerkin.c')
galerkin_dependencies = [libm]

klu = cc.find_library('klu', has_headers: 'suitesparse/klu.h', required: get_option('suitesparse'))
if klu.found()
  galerkin_sources += files('semi_implicit.c')
  galerkin_dependencies += [klu, declare_dependency(compile_args: '-DHAVE_SUITESPARSE')]
endif
