# Tests and measuring tools. Nothing here is built by default, or needed to build the grader.

stage(testing LIGHT grader/testing)
target_compile_definitions(testing PUBLIC DESSIN_PROJECT_FOLDER="${PROJECT_SOURCE_DIR}"
  DESSIN_GRADER_PROGRAM="${PROJECT_BINARY_DIR}/dessin-grader")

find_package(GTest CONFIG)
if(NOT TARGET GTest::gmock_main)
  return()
endif()
enable_testing()
include(GoogleTest)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS grader/*_test.cpp)
add_executable(dessin-tests EXCLUDE_FROM_ALL ${test_sources})
set_target_properties(dessin-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
target_compile_options(dessin-tests PRIVATE -O0)
target_link_libraries(dessin-tests testing ${grader_parts} GTest::gmock_main)
add_dependencies(dessin-tests dessin-grader)
gtest_discover_tests(dessin-tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)
