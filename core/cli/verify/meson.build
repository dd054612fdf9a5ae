verification_cases = []
foreach name : ['channel.lua', 'channel.msh', 'vortex.lua']
  verification_cases += import('fs').copyfile('cases' / name,
    install: true, install_dir: get_option('libdir') / 'whorl' / 'verify')
endforeach

verification = declare_dependency(
  link_with: static_library('whorl_verification',
    'audit.c',
    'batch.c',
    'collision.c',
    'in_cases.c',
    'indicator.c',
    'physics.c',
    'trial.c',
    'verify.c',
    verification_cases,
    dependencies: core,
  ),
  dependencies: core,
)
