# With DESSIN_BOTH_PROCESSORS, builds the checker again for the other processor, in build/other, and
# sets `other_checker` to what the grader must embed. `make both-processors` fetches what that needs.
option(DESSIN_BOTH_PROCESSORS "Let kits carry a checker for x86-64 and one for arm64" OFF)
set(other_checker "")
if(NOT DESSIN_BOTH_PROCESSORS)
  return()
endif()

set(other aarch64)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
  set(other x86_64)
endif()
set(root "${PROJECT_BINARY_DIR}/other-debian")
set(tree "${PROJECT_BINARY_DIR}/other")
include(ExternalProject)
ExternalProject_Add(other SOURCE_DIR "${PROJECT_SOURCE_DIR}" BINARY_DIR "${tree}" DEPENDS export-filters
  CONFIGURE_COMMAND ${CMAKE_COMMAND} -G Ninja --log-level=WARNING -S <SOURCE_DIR> -B <BINARY_DIR>
    --toolchain "${PROJECT_SOURCE_DIR}/cmake/cross_toolchain.cmake" -DCMAKE_SYSTEM_PROCESSOR=${other}
    "-DCMAKE_SYSROOT=${root}" -DDESSIN_EXPORT_FILTERS=$<TARGET_FILE:export-filters>
  BUILD_COMMAND ${CMAKE_COMMAND} --build <BINARY_DIR> --target dessin-check
  BUILD_ALWAYS ON BUILD_BYPRODUCTS "${tree}/dessin-check" INSTALL_COMMAND "" EXCLUDE_FROM_ALL ON)
set(other_checker "checker-other=${tree}/dessin-check")
