# open_on_demand(TARGET MACRO MODULE) lets a target open a library at run time: it gets the module's
# headers, and the library's name in the macro. The library is not linked, so packaging cannot
# detect it: its Debian package is added to `opened_packages`, for the .deb to depend on.
macro(open_on_demand target definition module)
  pkg_check_modules(${module} REQUIRED IMPORTED_TARGET ${module})
  list(GET ${module}_LINK_LIBRARIES 0 link)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p "${link}" OUTPUT_VARIABLE head COMMAND_ERROR_IS_FATAL ANY)
  if(NOT head MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${link} is not a shared library.")
  endif()
  set(soname "${CMAKE_MATCH_1}")
  execute_process(COMMAND dpkg-query --search "*/${soname}" OUTPUT_VARIABLE owner ERROR_QUIET)
  if(owner MATCHES "^([^:]+):")
    set(opened_packages "${opened_packages}, ${CMAKE_MATCH_1}")
  endif()
  target_compile_definitions(${target} PRIVATE ${definition}="${soname}")
  target_include_directories(${target} SYSTEM PRIVATE ${${module}_INCLUDE_DIRS})
endmacro()
