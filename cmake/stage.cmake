# stage(NAME [LIGHT] FOLDER...) compiles the folders' sources, tests aside, as one unit: headers
# are most of the cost, for the compiler and for clang-tidy. LIGHT code is optimised for size.
function(stage name)
  cmake_parse_arguments(PARSE_ARGV 1 stage "LIGHT" "" "")
  list(TRANSFORM stage_UNPARSED_ARGUMENTS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${stage_UNPARSED_ARGUMENTS})
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(stage_LIGHT)
    target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-Os>)
  endif()
endfunction()
