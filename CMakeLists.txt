cmake_minimum_required(VERSION 3.20)
project(dessin-grader VERSION 1.2.0 LANGUAGES CXX
  DESCRIPTION "Grader for a first-year C lab on raster drawing")

include(cmake/embed.cmake)
include(cmake/header_names.cmake)
include(cmake/on_demand.cmake)
include(cmake/stage.cmake)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
# Contraction, or the sign of `char`, would change the goldens from one processor to another.
add_compile_options(-ffp-contract=off -fsigned-char
  -ffunction-sections -fdata-sections "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=")
# Warnings would add a twentieth to a user's build, and a newer compiler's must not stop it.
option(DESSIN_WERROR "Look for warnings and make them errors, as CI does" OFF)
if(DESSIN_WERROR)
  add_compile_options(-Wall -Wextra -Wconversion -Werror)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # gcc 12 reports overlaps that cannot happen inside std::string (its bug 105329).
  add_compile_options(-Wno-restrict)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # At -O1, these take a std::optional that was tested for one that may be unset.
    add_compile_options(-Wno-maybe-uninitialized)
  endif()
  cmake_host_system_information(RESULT megabytes QUERY TOTAL_PHYSICAL_MEMORY)
  if(megabytes GREATER 12000)
    # Collecting its garbage is a tenth of a large compile.
    add_compile_options(--param=ggc-min-heapsize=1300000)
  endif()
endif()
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
  # It would note that gcc 9 passed some arguments otherwise.
  add_compile_options(-Wno-psabi)
endif()
add_compile_definitions(FMT_HEADER_ONLY DESSIN_VERSION="${PROJECT_VERSION}")
add_link_options(-Wl,--gc-sections -pthread)
include_directories(. grader)

find_package(PkgConfig REQUIRED)
pkg_check_modules(shared REQUIRED IMPORTED_TARGET libevent md4c-html)
# Each shared library adds to the start of every check, so these two are static where they can be.
find_library(xml NAMES libpugixml.a pugixml REQUIRED)
find_library(yaml NAMES libyaml-cpp.a yaml-cpp REQUIRED)
find_library(static_png libpng.a REQUIRED)
find_library(static_zlib libz.a REQUIRED)
find_library(static_utf8proc libutf8proc.a REQUIRED)
find_library(static_xxhash libxxhash.a REQUIRED)
# These programs run on students' machines, where only the C library can be counted on.
stage(support/portability)
part(portability -O2 support-portability)
set(standalone portability -static-libstdc++ -static-libgcc $<$<CONFIG:Release>:-s>)

stage(reference)
stage(support)
stage(image USES support)
stage(confine USES support)
stage(intake USES image)
stage(intake/containers USES intake confine)
stage(syntax USES support)
stage(sheets USES image reference syntax)
stage(sheets/shapes USES sheets)
stage(sheets/dessin USES sheets/shapes)
stage(sheets/droites USES sheets/dessin)
stage(sheets/courbes USES sheets/dessin)
stage(sheets/lissage USES sheets/dessin)
stage(prepare USES intake sheets syntax)
stage(compile USES prepare confine)
stage(run USES sheets confine)
stage(run/runner USES run)
stage(sheet_format USES compile run sheets/shapes)
stage(catalogue USES sheet_format sheets/droites sheets/courbes sheets/lissage)
stage(judge USES compile run)
stage(explain/edits USES judge)
stage(explain/record USES explain/edits)
stage(explain USES explain/record)
stage(mark USES explain catalogue)
stage(pipeline USES mark)
stage(report USES judge)
stage(handout USES mark report intake/containers)
stage(author_commands USES pipeline handout)
stage(cohort/reading USES intake/containers)
stage(cohort/platforms USES cohort/reading)
stage(cohort/enrolment USES cohort/platforms mark)
stage(cohort/marking USES cohort/enrolment pipeline report)
stage(cohort/outputs USES cohort/marking)
stage(cohort/review USES cohort/outputs)
stage(cohort/term USES cohort/marking)
stage(cli/student USES pipeline report)
stage(cli/instructor USES cli/student cohort/review cohort/term author_commands)

stages_needed(checker_stages cli/student)
stages_needed(grader_stages cli/instructor)
list(REMOVE_ITEM grader_stages ${checker_stages})
list(REMOVE_ITEM checker_stages reference)
part(answers -O2 reference)
part(checker -O1 ${checker_stages})
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Of -O2's passes, these cost next to nothing, and clear and compare pixels several times faster.
  target_compile_options(checker PRIVATE -ftree-loop-distribute-patterns -foptimize-strlen)
  # Of -O1's, these are a tenth of the compile, and gain next to nothing.
  target_compile_options(checker PRIVATE -fno-tree-pta -fno-ipa-modref -fno-ipa-reference
    -fno-tree-dominator-opts -fno-thread-jumps -fno-tree-sink -fno-tree-slsr -fno-tree-dse -fno-dse
    -fno-tree-bit-ccp -fno-tree-reassoc -fno-ssa-backprop -fno-forward-propagate -fno-shrink-wrap
    -fno-move-loop-invariants -fno-if-conversion -fno-if-conversion2 -fno-cprop-registers)
  # Without them, gcc 12 too doubts a std::optional that was tested.
  target_compile_options(checker PRIVATE -Wno-maybe-uninitialized)
endif()
# Next to nothing of a run is spent here.
part(grader -Og ${grader_stages})
open_on_demand(grader DESSIN_LIBGIT2 libgit2)
open_on_demand(grader DESSIN_LIBARCHIVE libarchive)

# The runner takes only headers from what it uses.
part(runner -O2 run-runner)
add_executable(dessin-runner)
# Student code finds the maths library in the runner. Symbols are bound once, not in each job.
target_link_libraries(dessin-runner runner answers ${standalone} -Wl,-z,now,--no-as-needed m
  "-Wl,--dynamic-list=${PROJECT_SOURCE_DIR}/grader/run/runner/exports.list")

if(CMAKE_CROSSCOMPILING)
  set(DESSIN_EXPORT_FILTERS "" CACHE FILEPATH "export-filters, as built for this machine")
  add_executable(export-filters IMPORTED)
  set_target_properties(export-filters PROPERTIES IMPORTED_LOCATION "${DESSIN_EXPORT_FILTERS}")
else()
  pkg_check_modules(seccomp REQUIRED IMPORTED_TARGET libseccomp)
  add_executable(export-filters grader/confine/filters/export_filters.cpp)
  target_link_libraries(export-filters PkgConfig::seccomp)
endif()
add_custom_command(OUTPUT student.bpf compiler.bpf DEPENDS $<TARGET_FILE:export-filters>
  COMMAND export-filters ${CMAKE_SYSTEM_PROCESSOR} student.bpf compiler.bpf)

files_below(texts grader/report messages/* pages/*)
files_below(sheet_texts grader sheets/*/messages.json)
header_names(names)
files_below(preludes grader/compile *.h.in)
files_below(exports grader/run/runner exports.list)
list(APPEND texts ${sheet_texts} ${names} ${preludes} ${exports})
embed(checker_resources ${texts} "runner=${PROJECT_BINARY_DIR}/dessin-runner"
  "student.bpf=${PROJECT_BINARY_DIR}/student.bpf" "compiler.bpf=${PROJECT_BINARY_DIR}/compiler.bpf")
add_dependencies(checker_resources dessin-runner)

set(checker_parts checker answers checker_resources ${static_png} ${static_zlib}
  ${static_utf8proc} ${static_xxhash})
add_executable(dessin-check grader/cli/checker_main.cpp)
target_link_libraries(dessin-check ${checker_parts} ${standalone})

include(cmake/other_checker.cmake)
files_below(handouts grader/handout parts/* platforms/*)
files_below(kit . student_template/*.md student_template/.git[ai]*
  student_template/.gitlab-ci.yml student_template/.github/workflows/*)
files_below(statements grader sheets/*/*.md sheets/*/*.svg sheets/*/sheet.toml)
files_below(solutions . reference/*.c)
find_path(katex_folder katex.min.js PATHS /usr/share/javascript/katex REQUIRED)
foreach(file katex.min.js katex.min.css)
  list(APPEND statements "katex/${file}=${katex_folder}/${file}")
endforeach()
foreach(font AMS-Regular Main-Regular Main-Bold Main-Italic Math-Italic Typewriter-Regular
    Size1-Regular Size2-Regular Size3-Regular Size4-Regular)
  list(APPEND statements "katex/fonts/KaTeX_${font}.woff2=${katex_folder}/fonts/KaTeX_${font}.woff2")
endforeach()
find_file(vue vue.runtime.min.js PATHS /usr/share/javascript/vue REQUIRED)
embed(grader_resources "pages/vue.js=${vue}" ${statements} ${solutions} ${handouts} ${kit} "checker=${PROJECT_BINARY_DIR}/dessin-check"
  ${other_checker})
add_dependencies(grader_resources dessin-check)

# The checker comes first, so that the linker keeps its quicker copy of any template.
set(grader_parts ${checker_parts} grader grader_resources ${xml} ${yaml} PkgConfig::shared)
add_executable(dessin-grader grader/cli/grader_main.cpp)
# The shared libraries must use their own zlib and libstdc++, and not parts of our static ones.
target_link_libraries(dessin-grader ${grader_parts} ${standalone} -Wl,--exclude-libs,ALL)

include(cmake/packaging.cmake)
include(cmake/development.cmake)
