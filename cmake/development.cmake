# Tests and measuring tools. Nothing here is built by default, or needed to build the grader.

stage(testing USES cohort/review author_commands)
stage(tools/lab USES testing)
target_compile_definitions(testing INTERFACE DESSIN_PROJECT_FOLDER="${PROJECT_SOURCE_DIR}"
  DESSIN_GRADER_PROGRAM="${PROJECT_BINARY_DIR}/dessin-grader")
part(lab -Og tools-lab testing)
target_compile_definitions(lab PRIVATE DESSIN_HARNESS_LIBRARY="${PROJECT_BINARY_DIR}/libharness.a")
add_executable(dessin-lab EXCLUDE_FROM_ALL)
target_link_libraries(dessin-lab ${grader_parts} lab)
add_dependencies(dessin-lab dessin-grader)

# Links only in a tree configured with clang and -fsanitize=fuzzer-no-link: see tools/scripts/fuzz.sh.
embed(fuzz_resources ${texts})
add_executable(dessin-fuzz EXCLUDE_FROM_ALL tools/fuzz/parsers.cpp)
target_link_libraries(dessin-fuzz checker answers grader fuzz_resources ${static_png} ${static_zlib}
  ${static_utf8proc} ${static_xxhash} ${xml} ${yaml} PkgConfig::shared -fsanitize=fuzzer)

find_package(GTest CONFIG QUIET)
if(NOT TARGET GTest::gmock_main)
  return()
endif()
add_library(harness STATIC EXCLUDE_FROM_ALL tools/harness/checks.cpp)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS grader/*_test.cpp)
add_executable(dessin-tests EXCLUDE_FROM_ALL ${test_sources})
set_target_properties(dessin-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 9)
target_compile_options(dessin-tests PRIVATE -O0)
target_link_libraries(dessin-tests ${grader_parts} testing GTest::gmock_main)
add_dependencies(dessin-tests dessin-grader dessin-lab)

enable_testing()
include(GoogleTest)
gtest_discover_tests(dessin-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
  PROPERTIES TIMEOUT 600)
add_test(NAME Mutants.SeededSampleHasNoRealSurvivor COMMAND dessin-lab mutation 30)
add_test(NAME Styles.SeededSampleLosesNoPoint COMMAND dessin-lab styles 30)
add_test(NAME Beginners.GetTheLineAndATeachersPoints COMMAND dessin-lab explanations tuned)
add_test(NAME Helpers.MistakesAreChargedOnce COMMAND dessin-lab explanations helpers-tuned)
