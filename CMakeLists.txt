cmake_minimum_required(VERSION 3.20)
project(dessin-grader VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "Grader for a first-year C lab on raster drawing")

include(cmake/embed.cmake)
include(cmake/stage.cmake)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
# Contraction would change the goldens from one processor to another.
add_compile_options(-Wall -Wextra -Wconversion -ffp-contract=off
  -ffunction-sections -fdata-sections "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=")
# A newer compiler's warnings must not stop a user's build.
option(DESSIN_WERROR "Make warnings errors, as CI does" OFF)
if(DESSIN_WERROR)
  add_compile_options(-Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # gcc 12 reports overlaps that cannot happen inside std::string (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
add_compile_definitions(FMT_HEADER_ONLY DESSIN_VERSION="${PROJECT_VERSION}"
  DESSIN_PROCESSOR="${CMAKE_SYSTEM_PROCESSOR}")
add_link_options(-Wl,--gc-sections -pthread)
include_directories(. grader)

find_package(PkgConfig REQUIRED)
pkg_check_modules(containers REQUIRED IMPORTED_TARGET libgit2 libarchive libutf8proc pugixml)
find_library(static_png libpng.a REQUIRED)
find_library(static_zlib libz.a REQUIRED)
pkg_check_modules(seccomp REQUIRED IMPORTED_TARGET libseccomp)
# These programs run on students' machines, where only the C library can be counted on.
stage(old_glibc grader/support/portability)
set(standalone old_glibc -static-libstdc++ -static-libgcc $<$<CONFIG:Release>:-s>)

stage(reference reference)

stage(runner_code grader/run/runner)
add_executable(dessin-runner $<TARGET_OBJECTS:runner_code> $<TARGET_OBJECTS:reference>)
# Student code finds the maths library in the runner. Symbols are bound once, not in each job.
target_link_libraries(dessin-runner ${standalone} -Wl,-z,now,--no-as-needed m
  "-Wl,--dynamic-list=${PROJECT_SOURCE_DIR}/grader/run/runner/exports.list")

stage(base grader/support grader/image grader/confine grader/intake)
stage(source grader/source)
stage(sheets grader/sheets grader/sheets/dessin)
stage(shapes grader/sheets/shapes grader/sheets/sequels)
stage(execution grader/compile grader/run)
stage(judge grader/judge)
stage(explain grader/explain)
stage(edits grader/explain/edits)
stage(pipeline LIGHT grader/mark grader/pipeline)
stage(report LIGHT grader/report)
stage(student_commands LIGHT grader/cli/student)
stage(containers LIGHT grader/intake/containers)
stage(handout LIGHT grader/handout)
stage(reading LIGHT grader/cohort/reading)
stage(enrolment LIGHT grader/cohort/enrolment)
stage(marking LIGHT grader/cohort/marking)
stage(outputs LIGHT grader/cohort/outputs)
stage(instructor_commands LIGHT grader/cli/instructor)

add_executable(export-filters grader/confine/filters/export_filters.cpp)
target_link_libraries(export-filters PkgConfig::seccomp)
add_custom_command(OUTPUT student.bpf compiler.bpf DEPENDS export-filters
  COMMAND export-filters student.bpf compiler.bpf)

files_below(texts grader/report messages/* pages/*)
embed(checker_resources ${texts} "runner=${PROJECT_BINARY_DIR}/dessin-runner"
  "student.bpf=${PROJECT_BINARY_DIR}/student.bpf" "compiler.bpf=${PROJECT_BINARY_DIR}/compiler.bpf")
add_dependencies(checker_resources dessin-runner)

set(checker_parts reference base source sheets shapes execution judge explain edits pipeline report
  checker_resources)
set(static_libraries ${static_png} ${static_zlib})
add_executable(dessin-check grader/cli/checker_main.cpp)
target_link_libraries(dessin-check student_commands ${checker_parts} ${static_libraries} ${standalone})

files_below(handouts grader/handout parts/* platforms/*)
files_below(kit . student_template/Makefile student_template/*.md student_template/.git[ai]*
  student_template/.gitlab-ci.yml student_template/.github/workflows/*)
embed(grader_resources ${handouts} ${kit} "checker=${PROJECT_BINARY_DIR}/dessin-check")
add_dependencies(grader_resources dessin-check)

set(grader_parts ${checker_parts} containers handout reading enrolment marking outputs
  grader_resources ${static_libraries} PkgConfig::containers)
add_executable(dessin-grader grader/cli/grader_main.cpp)
target_link_libraries(dessin-grader student_commands instructor_commands ${grader_parts} ${standalone})

include(cmake/packaging.cmake)
include(cmake/development.cmake)
