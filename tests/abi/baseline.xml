<abi-corpus version='2.1'>
  <elf-function-symbols>
    <elf-symbol name='probe_wh_block_fields' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_boundary_kind' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_boundary_vtable' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_cell_arrays' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_cells' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_characteristics' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_collision_vtable' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_coupling' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_equilibrium_kind' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_families' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_indicator_vtable' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_isa' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_lattice' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_level_change' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_link' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_link_rule' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_links' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_mesh_edge' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_model' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_param' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_param_type' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_plugin' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_precision' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_relaxation' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_rim_values' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_role' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_span' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_streaming_vtable' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_tap' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_tapped_cells' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_taps' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_triangle_pass' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_triangle_scheme' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_triangle_streaming' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_wh_triangles' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <elf-variable-symbols>
    <elf-symbol name='probe_WH_GIVEN_HEAT_FLUX' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_GIVEN_PRESSURE' size='2' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_GIVEN_TEMPERATURE' size='4' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_GIVEN_VELOCITY' size='1' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_PAD' size='8' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_SCRATCH_PER_CELL' size='128' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='probe_WH_TAP_REACH' size='3' type='object-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-variable-symbols>
  <abi-instr address-size='64' path='probe.c' language='LANG_C11'>
    <type-decl name='bool' size-in-bits='8' id='c894953d'/>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='1024' id='e3204322'>
      <subrange length='128' type-id='f0981eeb' id='1eb1687a'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='8' id='89feb1ec'>
      <subrange length='1' type-id='f0981eeb' id='52f813b4'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='16' id='49f79167'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='24' id='4df9d64a'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='32' id='8e0573fd'>
      <subrange length='4' type-id='f0981eeb' id='16fe7105'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a84c031d' size-in-bits='64' id='8e100159'>
      <subrange length='8' type-id='f0981eeb' id='56e0c0b1'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a6370261' size-in-bits='768' id='4e3174f0'>
      <subrange length='12' type-id='f0981eeb' id='84827bdc'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a6370261' size-in-bits='2176' id='74f3d6bc'>
      <subrange length='34' type-id='f0981eeb' id='6a6a7e00'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a6370261' size-in-bits='192' id='023c676e'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='2' type-id='a6370261' size-in-bits='576' id='564abfab'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='c80c3491' size-in-bits='192' id='6a7f975e'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='922df12b' size-in-bits='96' id='7b159bcc'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a6798dcc' size-in-bits='768' id='8d31a485'>
      <subrange length='12' type-id='f0981eeb' id='84827bdc'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <array-type-def dimensions='1' type-id='7408d286' size-in-bits='2176' id='f7d67e9f'>
      <subrange length='34' type-id='f0981eeb' id='6a6a7e00'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='7408d286' size-in-bits='192' id='75657233'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='1728' id='e58b8d8d'>
      <subrange length='27' type-id='f0981eeb' id='fddb82f0'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='128' id='a60463d4'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <array-type-def dimensions='2' type-id='a0eb0f08' size-in-bits='1152' id='1871ed63'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
      <subrange length='9' type-id='f0981eeb' id='12e4273c'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='a0eb0f08' size-in-bits='192' id='ea00fd49'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <enum-decl name='wh_boundary_kind' id='9a5294b9'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_BOUNDARY_WALL' value='0'/>
      <enumerator name='WH_BOUNDARY_OPEN' value='1'/>
      <enumerator name='WH_BOUNDARY_SLIP' value='2'/>
    </enum-decl>
    <enum-decl name='wh_equilibrium_kind' id='2230eb3f'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_INCOMPRESSIBLE' value='0'/>
      <enumerator name='WH_COMPRESSIBLE' value='1'/>
      <enumerator name='WH_GUO' value='2'/>
    </enum-decl>
    <enum-decl name='wh_isa' id='8004a593'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_ISA_PLAIN' value='0'/>
      <enumerator name='WH_ISA_AVX2' value='1'/>
      <enumerator name='WH_ISA_AVX512' value='2'/>
    </enum-decl>
    <enum-decl name='wh_param_type' id='55f81a02'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_PARAM_REAL' value='0'/>
      <enumerator name='WH_PARAM_INTEGER' value='1'/>
      <enumerator name='WH_PARAM_BOOLEAN' value='2'/>
      <enumerator name='WH_PARAM_CHOICE' value='3'/>
    </enum-decl>
    <enum-decl name='wh_precision' id='4dd26894'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_DOUBLE' value='0'/>
      <enumerator name='WH_SINGLE' value='1'/>
    </enum-decl>
    <enum-decl name='wh_role' id='5f71dcd8'>
      <underlying-type type-id='9cac1fee'/>
      <enumerator name='WH_ROLE_COLLISION' value='0'/>
      <enumerator name='WH_ROLE_STREAMING' value='1'/>
      <enumerator name='WH_ROLE_INDICATOR' value='2'/>
      <enumerator name='WH_ROLE_BOUNDARY' value='3'/>
    </enum-decl>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <array-type-def dimensions='1' type-id='3ff5601b' size-in-bits='64' id='e46d7c38'>
      <subrange length='2' type-id='f0981eeb' id='52efc4ef'/>
    </array-type-def>
    <array-type-def dimensions='2' type-id='95e97e5e' size-in-bits='2592' id='1b32f168'>
      <subrange length='27' type-id='f0981eeb' id='fddb82f0'/>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='95e97e5e' size-in-bits='96' id='e024279b'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <type-decl name='long int' size-in-bits='64' id='95e97e5f'/>
    <array-type-def dimensions='1' type-id='fc84bffe' size-in-bits='192' id='08d3877a'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <class-decl name='wh_block_fields' size-in-bits='1600' is-struct='yes' visibility='default' id='8e33850c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dimension' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='level' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='size' type-id='e024279b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='stride' type-id='08d3877a' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='cell' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='speed' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='fluid' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='velocity' type-id='023c676e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='pressure' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='temperature' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1024'>
        <var-decl name='gradient' type-id='564abfab' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_boundary_vtable' size-in-bits='704' is-struct='yes' visibility='default' id='fa254d50'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kind' type-id='c09b363d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='accepts' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='sides_only' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='136'>
        <var-decl name='moves' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='144'>
        <var-decl name='needs_outflow_speed' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='flow' type-id='99d9e18f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='heat' type-id='99d9e18f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='needs_exact_shift' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='rim' type-id='99d9e18f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='stepped' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_cell_arrays' size-in-bits='2496' is-struct='yes' visibility='default' id='fde87196'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='f' type-id='f7d67e9f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2304'>
        <var-decl name='acceleration' type-id='75657233' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_cells' size-in-bits='512' is-struct='yes' visibility='default' id='a7bb8858'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='in' type-id='7acd98a2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='out' type-id='7acd98a2' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='acceleration_field' type-id='20b03b60' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='prefetch' type-id='fc84bffe' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_characteristics' size-in-bits='384' is-struct='yes' visibility='default' id='71d3e5ef'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='courant' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='upwind' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='downwind' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='center' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_collision_vtable' size-in-bits='256' is-struct='yes' visibility='default' id='21e45e70'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='kernel' type-id='c87e3498' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='equilibrium' type-id='8632c221' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='rates' type-id='7b5c8336' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_coupling' size-in-bits='128' is-struct='yes' visibility='default' id='6ad9fe48'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='time_ratio' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='coarse_ghosts' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='104'>
        <var-decl name='after_collision' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='112'>
        <var-decl name='walls_on_finest' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='120'>
        <var-decl name='bodies_on_finest' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_families' size-in-bits='768' is-struct='yes' visibility='default' id='8a7f5f87'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='pitch' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='change' type-id='d9432b5b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='coarse' type-id='709a3537' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='fine' type-id='709a3537' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='fluid_children' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='around' type-id='1f526493' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='entry' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='cut' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='memo' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='scratch' type-id='7408d286' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_indicator_vtable' size-in-bits='128' is-struct='yes' visibility='default' id='1bd391df'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='evaluate' type-id='303bcb0f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_lattice' size-in-bits='4544' is-struct='yes' visibility='default' id='0ea4157f'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dimension' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='q' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='cs2' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='w' type-id='e58b8d8d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1920'>
        <var-decl name='c' type-id='1b32f168' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_level_change' size-in-bits='512' is-struct='yes' visibility='default' id='1032f3e0'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='tau_from' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='tau_to' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='tau_heat_from' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='tau_heat_to' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='time_scale' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='flow_ratio' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='heat_ratio' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_link' size-in-bits='448' is-struct='yes' visibility='default' id='a618646b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='direction' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='distance' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='normal' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='given' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='on_side' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='424'>
        <var-decl name='forced' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_link_rule' size-in-bits='128' is-struct='yes' visibility='default' id='23534722'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='plan' type-id='f4af9dfd' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='apply' type-id='05556962' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_links' size-in-bits='3392' is-struct='yes' visibility='default' id='906591c8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='direction' type-id='9f7200cf' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='distance' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='normal' type-id='023c676e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='outgoing' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='value' type-id='4e3174f0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1280'>
        <var-decl name='cell' type-id='8d31a485' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2048'>
        <var-decl name='missing' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2112'>
        <var-decl name='cells' type-id='756f5ca6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2176'>
        <var-decl name='given' type-id='f0981eec' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2208'>
        <var-decl name='on_side' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2240'>
        <var-decl name='velocity' type-id='023c676e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2432'>
        <var-decl name='density' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2496'>
        <var-decl name='temperature' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2560'>
        <var-decl name='heat_flux' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2624'>
        <var-decl name='tau' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2688'>
        <var-decl name='tau_heat' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2752'>
        <var-decl name='courant' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2816'>
        <var-decl name='outflow_speed' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2880'>
        <var-decl name='incoming' type-id='7408d286' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2944'>
        <var-decl name='forced' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3008'>
        <var-decl name='spin' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3200'>
        <var-decl name='extent' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3264'>
        <var-decl name='other_level' type-id='a6798dcc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='3328'>
        <var-decl name='rim_shear' type-id='a6370261' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_mesh_edge' size-in-bits='320' is-struct='yes' visibility='default' id='606bad8a'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='node' type-id='e46d7c38' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='triangle' type-id='3ff5601b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='normal' type-id='a60463d4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='length' type-id='a0eb0f08' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_model' size-in-bits='512' is-struct='yes' visibility='default' id='3bef67f4'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='dimension' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='populations' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='flow' type-id='28474c84' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='heat' type-id='28474c84' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='equilibrium_kind' type-id='39f54103' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='precision' type-id='854e01b8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='isa' type-id='526c9fef' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='on_triangles' type-id='c894953d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='equilibrium' type-id='1c801050' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='collision_config' type-id='eaa32e2f' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_param' size-in-bits='576' is-struct='yes' visibility='default' id='c006bd84'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='type' type-id='6a0a3096' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='offset' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='initial' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='min' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='max' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='choices' type-id='13956559' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='unit' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='help' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_plugin' size-in-bits='768' is-struct='yes' visibility='default' id='448d398c'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='abi_major' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='abi_minor' type-id='8f92235e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='param_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='role' type-id='88af0984' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='name' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='summary' type-id='80f4b756' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='vtable' type-id='eaa32e2f' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='params' type-id='5ad23c05' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='param_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='config_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='create' type-id='1c1a4617' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='destroy' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_relaxation' size-in-bits='704' is-struct='yes' visibility='default' id='039f0ccc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='tau' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='tau_heat' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='smagorinsky' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='acceleration' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='buoyancy' type-id='ea00fd49' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='forced' type-id='c894953d' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_rim_values' size-in-bits='1152' is-struct='yes' visibility='default' id='4d4e8fbc'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='at' type-id='1871ed63' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_span' size-in-bits='128' is-struct='yes' visibility='default' id='39d8caf3'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='first' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='end' type-id='b59d7dce' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_streaming_vtable' size-in-bits='640' is-struct='yes' visibility='default' id='3980d3e8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='describe' type-id='1157f55d' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='split' type-id='eb05c025' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='merge' type-id='eb05c025' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='refine' type-id='eb05c025' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='coarsen' type-id='eb05c025' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='coalesce' type-id='83e264c0' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='stream' type-id='3bda7717' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='flux_weights' type-id='8e3ec95e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='triangles' type-id='2a97095a' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_tap' size-in-bits='128' is-struct='yes' visibility='default' id='1f527d28'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='offset' type-id='e024279b' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='population' type-id='95e97e5e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_tapped_cells' size-in-bits='2816' is-struct='yes' visibility='default' id='c5be3093'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='f' type-id='74f3d6bc' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2304'>
        <var-decl name='density' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2368'>
        <var-decl name='velocity' type-id='023c676e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2560'>
        <var-decl name='temperature' type-id='a6370261' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='2624'>
        <var-decl name='acceleration' type-id='023c676e' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_taps' size-in-bits='3200' is-struct='yes' visibility='default' id='a9db5641'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='value_count' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='cell_count' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='values' type-id='f5a2b4e1' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='1664'>
        <var-decl name='cells' type-id='f5a2b4e1' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_triangle_pass' size-in-bits='320' is-struct='yes' visibility='default' id='fa9de815'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='pass' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='part' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='parts' type-id='95e97e5e' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='rim' type-id='c288b2ef' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='f' type-id='26ca3ce9' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_triangle_scheme' size-in-bits='384' is-struct='yes' visibility='default' id='0f03884b'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='courant' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='tau' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='added_tau' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='bytes_per_site' type-id='a0eb0f08' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='warning' type-id='80f4b756' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_triangle_streaming' size-in-bits='448' is-struct='yes' visibility='default' id='ed596f14'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='describe' type-id='537287c4' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='open' type-id='7eff5b51' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='close' type-id='b7f9d8e6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='take' type-id='f4cb4135' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='trace' type-id='4dd53ac6' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='stream' type-id='a762f7ef' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='wh_triangles' size-in-bits='704' is-struct='yes' visibility='default' id='2e25f4a8'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='struct_size' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='node_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='site_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='triangle_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='edge_count' type-id='b59d7dce' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='position' type-id='1adb6b9c' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='site' type-id='1f526493' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='triangles' type-id='a9046b12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='first_around' type-id='1f526493' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='around' type-id='1f526493' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='edges' type-id='d500106b' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='__uint32_t' type-id='f0981eec' id='62f1140c'/>
    <typedef-decl name='__uint8_t' type-id='002ac4a6' id='c51d6389'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='ptrdiff_t' type-id='95e97e5f' id='fc84bffe'/>
    <typedef-decl name='size_t' type-id='f0981eeb' id='b59d7dce'/>
    <typedef-decl name='uint32_t' type-id='62f1140c' id='8f92235e'/>
    <typedef-decl name='uint8_t' type-id='c51d6389' id='b96825af'/>
    <typedef-decl name='wh_block_fields' type-id='8e33850c' id='29a4f39b'/>
    <typedef-decl name='wh_boundary_kind' type-id='9a5294b9' id='c09b363d'/>
    <typedef-decl name='wh_boundary_vtable' type-id='fa254d50' id='f33584f5'/>
    <typedef-decl name='wh_cell_arrays' type-id='fde87196' id='11c515b7'/>
    <typedef-decl name='wh_cells' type-id='a7bb8858' id='da985d99'/>
    <typedef-decl name='wh_characteristics' type-id='71d3e5ef' id='6303800e'/>
    <typedef-decl name='wh_collide_fn' type-id='44a27892' id='a0a1d1ff'/>
    <typedef-decl name='wh_collision_vtable' type-id='21e45e70' id='771d9a3f'/>
    <typedef-decl name='wh_coupling' type-id='6ad9fe48' id='3d8330ab'/>
    <typedef-decl name='wh_equilibrium_fn' type-id='5edaded5' id='2f861a95'/>
    <typedef-decl name='wh_equilibrium_kind' type-id='2230eb3f' id='39f54103'/>
    <typedef-decl name='wh_families' type-id='8a7f5f87' id='1612b450'/>
    <typedef-decl name='wh_indicator_vtable' type-id='1bd391df' id='93852eec'/>
    <typedef-decl name='wh_isa' type-id='8004a593' id='526c9fef'/>
    <typedef-decl name='wh_lattice' type-id='0ea4157f' id='cb63d0f6'/>
    <typedef-decl name='wh_level_change' type-id='1032f3e0' id='b8d3f243'/>
    <typedef-decl name='wh_link' type-id='a618646b' id='b567e7ac'/>
    <typedef-decl name='wh_link_rule' type-id='23534722' id='99d9e18f'/>
    <typedef-decl name='wh_links' type-id='906591c8' id='7192040d'/>
    <typedef-decl name='wh_mesh_edge' type-id='606bad8a' id='d5b0d013'/>
    <typedef-decl name='wh_model' type-id='3bef67f4' id='7a012969'/>
    <typedef-decl name='wh_param' type-id='c006bd84' id='7b028c5d'/>
    <typedef-decl name='wh_param_type' type-id='55f81a02' id='6a0a3096'/>
    <typedef-decl name='wh_plugin' type-id='448d398c' id='57f8276f'/>
    <typedef-decl name='wh_precision' type-id='4dd26894' id='854e01b8'/>
    <typedef-decl name='wh_relaxation' type-id='039f0ccc' id='ba9b77eb'/>
    <typedef-decl name='wh_rim_values' type-id='4d4e8fbc' id='84b849cf'/>
    <typedef-decl name='wh_role' type-id='5f71dcd8' id='88af0984'/>
    <typedef-decl name='wh_span' type-id='39d8caf3' id='8d6d1964'/>
    <typedef-decl name='wh_streaming_vtable' type-id='3980d3e8' id='8a84e99f'/>
    <typedef-decl name='wh_tap' type-id='1f527d28' id='c79876f1'/>
    <typedef-decl name='wh_tapped_cells' type-id='c5be3093' id='5dbfc618'/>
    <typedef-decl name='wh_taps' type-id='a9db5641' id='b7028ea6'/>
    <typedef-decl name='wh_triangle_pass' type-id='fa9de815' id='22a1ff48'/>
    <typedef-decl name='wh_triangle_scheme' type-id='0f03884b' id='d3e7e832'/>
    <typedef-decl name='wh_triangle_streaming' type-id='ed596f14' id='27d108eb'/>
    <typedef-decl name='wh_triangles' type-id='2e25f4a8' id='c90aff81'/>
    <type-decl name='unnamed-enum-underlying-type-32' is-anonymous='yes' size-in-bits='32' alignment-in-bits='32' id='9cac1fee'/>
    <type-decl name='unsigned char' size-in-bits='8' id='002ac4a6'/>
    <type-decl name='unsigned int' size-in-bits='32' id='f0981eec'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='f0981eeb'/>
    <array-type-def dimensions='1' type-id='eaa32e2f' size-in-bits='192' id='20b03b60'>
      <subrange length='3' type-id='f0981eeb' id='56f209d2'/>
    </array-type-def>
    <array-type-def dimensions='1' type-id='c79876f1' size-in-bits='1536' id='f5a2b4e1'>
      <subrange length='12' type-id='f0981eeb' id='84827bdc'/>
    </array-type-def>
    <pointer-type-def type-id='285d4b7b' size-in-bits='64' id='a762f7ef'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <pointer-type-def type-id='1a406bf3' size-in-bits='64' id='1c1a4617'/>
    <pointer-type-def type-id='f746ead5' size-in-bits='64' id='7eff5b51'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='a6370261' const='yes' id='9b369e3e'/>
    <pointer-type-def type-id='9b369e3e' size-in-bits='64' id='6afad97c'/>
    <pointer-type-def type-id='6a7f975e' size-in-bits='64' id='1adb6b9c'/>
    <qualified-type-def type-id='3ff5601b' const='yes' id='922df12b'/>
    <pointer-type-def type-id='922df12b' size-in-bits='64' id='1f526493'/>
    <pointer-type-def type-id='7b159bcc' size-in-bits='64' id='a9046b12'/>
    <qualified-type-def type-id='8f92235e' const='yes' id='b9930aae'/>
    <pointer-type-def type-id='b9930aae' size-in-bits='64' id='a6798dcc'/>
    <qualified-type-def type-id='b96825af' const='yes' id='2b61797f'/>
    <pointer-type-def type-id='2b61797f' size-in-bits='64' id='9f7200cf'/>
    <qualified-type-def type-id='29a4f39b' const='yes' id='27b8cdcb'/>
    <pointer-type-def type-id='27b8cdcb' size-in-bits='64' id='68ec1933'/>
    <qualified-type-def type-id='11c515b7' const='yes' id='f404d467'/>
    <pointer-type-def type-id='f404d467' size-in-bits='64' id='709a3537'/>
    <qualified-type-def type-id='da985d99' const='yes' id='feb0ac49'/>
    <pointer-type-def type-id='feb0ac49' size-in-bits='64' id='531f5fd9'/>
    <qualified-type-def type-id='6303800e' const='yes' id='2420c89e'/>
    <pointer-type-def type-id='2420c89e' size-in-bits='64' id='939bf35c'/>
    <qualified-type-def type-id='1612b450' const='yes' id='4dd2d3a0'/>
    <pointer-type-def type-id='4dd2d3a0' size-in-bits='64' id='0ce3023e'/>
    <qualified-type-def type-id='cb63d0f6' const='yes' id='47ee63c6'/>
    <pointer-type-def type-id='47ee63c6' size-in-bits='64' id='28474c84'/>
    <qualified-type-def type-id='b8d3f243' const='yes' id='a5a36c33'/>
    <pointer-type-def type-id='a5a36c33' size-in-bits='64' id='d9432b5b'/>
    <qualified-type-def type-id='b567e7ac' const='yes' id='6fd7dc1c'/>
    <pointer-type-def type-id='6fd7dc1c' size-in-bits='64' id='46cfa902'/>
    <qualified-type-def type-id='7192040d' const='yes' id='7fd002bd'/>
    <pointer-type-def type-id='7fd002bd' size-in-bits='64' id='cb7413b5'/>
    <qualified-type-def type-id='d5b0d013' const='yes' id='239a5ce3'/>
    <pointer-type-def type-id='239a5ce3' size-in-bits='64' id='d500106b'/>
    <qualified-type-def type-id='7a012969' const='yes' id='9ddac939'/>
    <pointer-type-def type-id='9ddac939' size-in-bits='64' id='926a88e9'/>
    <qualified-type-def type-id='7b028c5d' const='yes' id='7147ab2d'/>
    <pointer-type-def type-id='7147ab2d' size-in-bits='64' id='5ad23c05'/>
    <qualified-type-def type-id='ba9b77eb' const='yes' id='5135ddfb'/>
    <pointer-type-def type-id='5135ddfb' size-in-bits='64' id='a8cc3003'/>
    <qualified-type-def type-id='84b849cf' const='yes' id='9cefd29f'/>
    <pointer-type-def type-id='9cefd29f' size-in-bits='64' id='c288b2ef'/>
    <qualified-type-def type-id='5dbfc618' const='yes' id='823130a8'/>
    <pointer-type-def type-id='823130a8' size-in-bits='64' id='756f5ca6'/>
    <qualified-type-def type-id='22a1ff48' const='yes' id='f1380b98'/>
    <pointer-type-def type-id='f1380b98' size-in-bits='64' id='6d3a6936'/>
    <qualified-type-def type-id='ed596f14' const='yes' id='3e04219b'/>
    <pointer-type-def type-id='3e04219b' size-in-bits='64' id='518109a3'/>
    <pointer-type-def type-id='c0f50d30' size-in-bits='64' id='2a97095a'/>
    <qualified-type-def type-id='c90aff81' const='yes' id='2ff9e6f1'/>
    <pointer-type-def type-id='2ff9e6f1' size-in-bits='64' id='61666ac1'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <qualified-type-def type-id='7408d286' const='yes' id='8f9cc539'/>
    <pointer-type-def type-id='8f9cc539' size-in-bits='64' id='26ca3ce9'/>
    <pointer-type-def type-id='c5c76c9c' size-in-bits='64' id='b7f9d8e6'/>
    <pointer-type-def type-id='fae0ccfb' size-in-bits='64' id='303bcb0f'/>
    <pointer-type-def type-id='e69b773b' size-in-bits='64' id='3bda7717'/>
    <pointer-type-def type-id='3ec0d0c1' size-in-bits='64' id='eb05c025'/>
    <pointer-type-def type-id='17d5a896' size-in-bits='64' id='83e264c0'/>
    <pointer-type-def type-id='465162d9' size-in-bits='64' id='f4af9dfd'/>
    <pointer-type-def type-id='09258018' size-in-bits='64' id='05556962'/>
    <pointer-type-def type-id='cde9eae4' size-in-bits='64' id='7b5c8336'/>
    <pointer-type-def type-id='11489b5c' size-in-bits='64' id='8e3ec95e'/>
    <pointer-type-def type-id='c4442701' size-in-bits='64' id='f4cb4135'/>
    <pointer-type-def type-id='9c327f34' size-in-bits='64' id='4dd53ac6'/>
    <pointer-type-def type-id='e64f5fe9' size-in-bits='64' id='1157f55d'/>
    <pointer-type-def type-id='2000d8c2' size-in-bits='64' id='537287c4'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <qualified-type-def type-id='eaa32e2f' const='yes' id='83be723c'/>
    <pointer-type-def type-id='83be723c' size-in-bits='64' id='7acd98a2'/>
    <pointer-type-def type-id='eaa32e2f' size-in-bits='64' id='63e171df'/>
    <pointer-type-def type-id='29a4f39b' size-in-bits='64' id='7c86e15a'/>
    <pointer-type-def type-id='c09b363d' size-in-bits='64' id='c606c422'/>
    <pointer-type-def type-id='f33584f5' size-in-bits='64' id='fdb9d0b6'/>
    <pointer-type-def type-id='11c515b7' size-in-bits='64' id='4990bb6c'/>
    <pointer-type-def type-id='da985d99' size-in-bits='64' id='049fdd2e'/>
    <pointer-type-def type-id='6303800e' size-in-bits='64' id='62b39da7'/>
    <pointer-type-def type-id='a0a1d1ff' size-in-bits='64' id='0b1a5d66'/>
    <pointer-type-def type-id='79ecd3a6' size-in-bits='64' id='c87e3498'/>
    <pointer-type-def type-id='771d9a3f' size-in-bits='64' id='2dec7426'/>
    <pointer-type-def type-id='3d8330ab' size-in-bits='64' id='519a2fee'/>
    <pointer-type-def type-id='2f861a95' size-in-bits='64' id='1c801050'/>
    <pointer-type-def type-id='ee1bbc0d' size-in-bits='64' id='8632c221'/>
    <pointer-type-def type-id='39f54103' size-in-bits='64' id='9cb44b56'/>
    <pointer-type-def type-id='1612b450' size-in-bits='64' id='b994dbff'/>
    <pointer-type-def type-id='93852eec' size-in-bits='64' id='0892d277'/>
    <pointer-type-def type-id='526c9fef' size-in-bits='64' id='e861e4c4'/>
    <pointer-type-def type-id='cb63d0f6' size-in-bits='64' id='bdc4ee47'/>
    <pointer-type-def type-id='b8d3f243' size-in-bits='64' id='4c2c2596'/>
    <pointer-type-def type-id='b567e7ac' size-in-bits='64' id='ee4144bb'/>
    <pointer-type-def type-id='99d9e18f' size-in-bits='64' id='3941d8d0'/>
    <pointer-type-def type-id='7192040d' size-in-bits='64' id='801fb5be'/>
    <pointer-type-def type-id='d5b0d013' size-in-bits='64' id='899c36e8'/>
    <pointer-type-def type-id='7a012969' size-in-bits='64' id='ae39b4e2'/>
    <pointer-type-def type-id='7b028c5d' size-in-bits='64' id='8193a892'/>
    <pointer-type-def type-id='6a0a3096' size-in-bits='64' id='edca6d71'/>
    <pointer-type-def type-id='57f8276f' size-in-bits='64' id='8e25de6a'/>
    <pointer-type-def type-id='854e01b8' size-in-bits='64' id='59475551'/>
    <pointer-type-def type-id='ba9b77eb' size-in-bits='64' id='fde00f4a'/>
    <pointer-type-def type-id='84b849cf' size-in-bits='64' id='a2401f6a'/>
    <pointer-type-def type-id='88af0984' size-in-bits='64' id='033f7793'/>
    <pointer-type-def type-id='8d6d1964' size-in-bits='64' id='ae10f393'/>
    <pointer-type-def type-id='8a84e99f' size-in-bits='64' id='9959549e'/>
    <pointer-type-def type-id='c79876f1' size-in-bits='64' id='3ef0e7fe'/>
    <pointer-type-def type-id='5dbfc618' size-in-bits='64' id='8de82cf3'/>
    <pointer-type-def type-id='b7028ea6' size-in-bits='64' id='c2b4ac79'/>
    <pointer-type-def type-id='22a1ff48' size-in-bits='64' id='3a09f3a5'/>
    <pointer-type-def type-id='d3e7e832' size-in-bits='64' id='8bbdb6ab'/>
    <pointer-type-def type-id='27d108eb' size-in-bits='64' id='10656f52'/>
    <pointer-type-def type-id='c90aff81' size-in-bits='64' id='7c7446ae'/>
    <type-decl name='void' id='48b5725f'/>
    <function-decl name='probe_wh_lattice' mangled-name='probe_wh_lattice' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_lattice'>
      <parameter type-id='bdc4ee47' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_role' mangled-name='probe_wh_role' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_role'>
      <parameter type-id='033f7793' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_precision' mangled-name='probe_wh_precision' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_precision'>
      <parameter type-id='59475551' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_isa' mangled-name='probe_wh_isa' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_isa'>
      <parameter type-id='e861e4c4' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_equilibrium_kind' mangled-name='probe_wh_equilibrium_kind' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_equilibrium_kind'>
      <parameter type-id='9cb44b56' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_model' mangled-name='probe_wh_model' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_model'>
      <parameter type-id='ae39b4e2' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_param_type' mangled-name='probe_wh_param_type' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_param_type'>
      <parameter type-id='edca6d71' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_param' mangled-name='probe_wh_param' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_param'>
      <parameter type-id='8193a892' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_plugin' mangled-name='probe_wh_plugin' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_plugin'>
      <parameter type-id='8e25de6a' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_relaxation' mangled-name='probe_wh_relaxation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_relaxation'>
      <parameter type-id='fde00f4a' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_cells' mangled-name='probe_wh_cells' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_cells'>
      <parameter type-id='049fdd2e' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_collision_vtable' mangled-name='probe_wh_collision_vtable' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_collision_vtable'>
      <parameter type-id='2dec7426' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_coupling' mangled-name='probe_wh_coupling' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_coupling'>
      <parameter type-id='519a2fee' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_level_change' mangled-name='probe_wh_level_change' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_level_change'>
      <parameter type-id='4c2c2596' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_cell_arrays' mangled-name='probe_wh_cell_arrays' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_cell_arrays'>
      <parameter type-id='4990bb6c' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_families' mangled-name='probe_wh_families' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_families'>
      <parameter type-id='b994dbff' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_characteristics' mangled-name='probe_wh_characteristics' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_characteristics'>
      <parameter type-id='62b39da7' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_streaming_vtable' mangled-name='probe_wh_streaming_vtable' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_streaming_vtable'>
      <parameter type-id='9959549e' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_mesh_edge' mangled-name='probe_wh_mesh_edge' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_mesh_edge'>
      <parameter type-id='899c36e8' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_triangles' mangled-name='probe_wh_triangles' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_triangles'>
      <parameter type-id='7c7446ae' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_rim_values' mangled-name='probe_wh_rim_values' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_rim_values'>
      <parameter type-id='a2401f6a' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_triangle_scheme' mangled-name='probe_wh_triangle_scheme' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_triangle_scheme'>
      <parameter type-id='8bbdb6ab' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_span' mangled-name='probe_wh_span' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_span'>
      <parameter type-id='ae10f393' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_triangle_pass' mangled-name='probe_wh_triangle_pass' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_triangle_pass'>
      <parameter type-id='3a09f3a5' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_triangle_streaming' mangled-name='probe_wh_triangle_streaming' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_triangle_streaming'>
      <parameter type-id='10656f52' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_block_fields' mangled-name='probe_wh_block_fields' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_block_fields'>
      <parameter type-id='7c86e15a' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_indicator_vtable' mangled-name='probe_wh_indicator_vtable' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_indicator_vtable'>
      <parameter type-id='0892d277' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_link' mangled-name='probe_wh_link' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_link'>
      <parameter type-id='ee4144bb' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_tap' mangled-name='probe_wh_tap' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_tap'>
      <parameter type-id='3ef0e7fe' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_taps' mangled-name='probe_wh_taps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_taps'>
      <parameter type-id='c2b4ac79' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_tapped_cells' mangled-name='probe_wh_tapped_cells' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_tapped_cells'>
      <parameter type-id='8de82cf3' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_links' mangled-name='probe_wh_links' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_links'>
      <parameter type-id='801fb5be' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_link_rule' mangled-name='probe_wh_link_rule' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_link_rule'>
      <parameter type-id='3941d8d0' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_boundary_kind' mangled-name='probe_wh_boundary_kind' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_boundary_kind'>
      <parameter type-id='c606c422' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='probe_wh_boundary_vtable' mangled-name='probe_wh_boundary_vtable' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='probe_wh_boundary_vtable'>
      <parameter type-id='fdb9d0b6' name='p'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <var-decl name='probe_WH_GIVEN_VELOCITY' type-id='89feb1ec' mangled-name='probe_WH_GIVEN_VELOCITY' visibility='default' elf-symbol-id='probe_WH_GIVEN_VELOCITY'/>
    <var-decl name='probe_WH_GIVEN_PRESSURE' type-id='49f79167' mangled-name='probe_WH_GIVEN_PRESSURE' visibility='default' elf-symbol-id='probe_WH_GIVEN_PRESSURE'/>
    <var-decl name='probe_WH_GIVEN_TEMPERATURE' type-id='8e0573fd' mangled-name='probe_WH_GIVEN_TEMPERATURE' visibility='default' elf-symbol-id='probe_WH_GIVEN_TEMPERATURE'/>
    <var-decl name='probe_WH_GIVEN_HEAT_FLUX' type-id='8e100159' mangled-name='probe_WH_GIVEN_HEAT_FLUX' visibility='default' elf-symbol-id='probe_WH_GIVEN_HEAT_FLUX'/>
    <var-decl name='probe_WH_TAP_REACH' type-id='4df9d64a' mangled-name='probe_WH_TAP_REACH' visibility='default' elf-symbol-id='probe_WH_TAP_REACH'/>
    <var-decl name='probe_WH_PAD' type-id='8e100159' mangled-name='probe_WH_PAD' visibility='default' elf-symbol-id='probe_WH_PAD'/>
    <var-decl name='probe_WH_SCRATCH_PER_CELL' type-id='e3204322' mangled-name='probe_WH_SCRATCH_PER_CELL' visibility='default' elf-symbol-id='probe_WH_SCRATCH_PER_CELL'/>
    <function-type size-in-bits='64' id='285d4b7b'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='6d3a6936'/>
      <return type-id='c894953d'/>
    </function-type>
    <function-type size-in-bits='64' id='1a406bf3'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='f746ead5'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='28474c84'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='61666ac1'/>
      <parameter type-id='63e171df'/>
      <return type-id='80f4b756'/>
    </function-type>
    <function-type size-in-bits='64' id='c0f50d30'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='518109a3'/>
    </function-type>
    <function-type size-in-bits='64' id='c5c76c9c'>
      <parameter type-id='eaa32e2f'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='c4442701'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8d6d1964'/>
      <parameter type-id='6afad97c'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='9c327f34'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8d6d1964'/>
      <parameter type-id='6afad97c'/>
      <parameter type-id='a2401f6a'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='fae0ccfb'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='68ec1933'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='26ca3ce9'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='e69b773b'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='939bf35c'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='3ec0d0c1'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='0ce3023e'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='17d5a896'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='0ce3023e'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='465162d9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='46cfa902'/>
      <parameter type-id='c2b4ac79'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='09258018'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='cb7413b5'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='44a27892'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='a8cc3003'/>
      <parameter type-id='531f5fd9'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='cde9eae4'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='11489b5c'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='5edaded5'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='b59d7dce'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='6afad97c'/>
      <parameter type-id='26ca3ce9'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='e64f5fe9'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='519a2fee'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='2000d8c2'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='8bbdb6ab'/>
      <return type-id='48b5725f'/>
    </function-type>
    <function-type size-in-bits='64' id='79ecd3a6'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <parameter type-id='854e01b8'/>
      <return type-id='0b1a5d66'/>
    </function-type>
    <function-type size-in-bits='64' id='ee1bbc0d'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='926a88e9'/>
      <return type-id='1c801050'/>
    </function-type>
  </abi-instr>
</abi-corpus>
