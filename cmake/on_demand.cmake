# open_on_demand(TARGET MACRO MODULE) lets a target open a library at run time: it gets the module's
# headers, and the library's name in the macro. The .deb depends on it, since no linker says so.
function(open_on_demand target macro module)
  pkg_check_modules(${module} REQUIRED ${module})
  list(GET ${module}_LINK_LIBRARIES 0 link)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p "${link}" OUTPUT_VARIABLE head COMMAND_ERROR_IS_FATAL ANY)
  if(NOT head MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${link} is not a shared library.")
  endif()
  target_compile_definitions(${target} PRIVATE ${macro}="${CMAKE_MATCH_1}")
  target_include_directories(${target} SYSTEM PRIVATE ${${module}_INCLUDE_DIRS})

  execute_process(COMMAND dpkg-query --search "*/${CMAKE_MATCH_1}" OUTPUT_VARIABLE owner ERROR_QUIET)
  if(owner MATCHES "^([^:]+):")
    set(opened_packages "${opened_packages}, ${CMAKE_MATCH_1}" PARENT_SCOPE)
  endif()
endfunction()
