# embed(TARGET NAME=FILE...) makes an object library that puts each file in dessin::resources().
function(embed target)
  set(assembly "")
  set(declarations "")
  set(entries "")
  set(files "")
  foreach(pair IN LISTS ARGN)
    string(REGEX MATCH "^([^=]+)=(.*)$" _ "${pair}")
    set(name "${CMAKE_MATCH_1}")
    set(file "${CMAKE_MATCH_2}")
    string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
    string(APPEND assembly "${symbol}: .incbin \"${file}\"\n${symbol}_end:\n")
    string(APPEND declarations
      "extern \"C\" [[gnu::visibility(\"hidden\")]] const char ${symbol}[], ${symbol}_end[];\n")
    string(APPEND entries "    {\"${name}\", {${symbol}, ${symbol}_end}},\n")
    list(APPEND files "${file}")
  endforeach()
  set(source "${CMAKE_BINARY_DIR}/generated/${target}.cpp")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [=[
#include "support/resources.h"
asm(R"(.pushsection .rodata
@assembly@.popsection)");
@declarations@
[[maybe_unused]] static const bool added = (dessin::resources().insert({
@entries@}), true);
]=])
  add_library(${target} OBJECT "${source}")
  set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${files}")
endfunction()

# files_below(RESULT FOLDER PATTERN...) lists NAME=FILE pairs, each named from FOLDER.
function(files_below result folder)
  get_filename_component(root "${folder}" ABSOLUTE)
  list(TRANSFORM ARGN PREPEND "${root}/")
  file(GLOB names RELATIVE "${root}" CONFIGURE_DEPENDS ${ARGN})
  list(TRANSFORM names REPLACE "(.+)" "\\1=${root}/\\1")
  set(${result} ${names} PARENT_SCOPE)
endfunction()
