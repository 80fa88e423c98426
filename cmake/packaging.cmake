include(GNUInstallDirs)

file(ARCHIVE_CREATE OUTPUT "${PROJECT_BINARY_DIR}/dessin-grader.1.gz"
  PATHS "${PROJECT_SOURCE_DIR}/tools/packaging/dessin-grader.1" FORMAT raw COMPRESSION GZip)
install(TARGETS dessin-grader)
install(PROGRAMS tools/packaging/dessin-slurm TYPE BIN)
install(FILES "${PROJECT_BINARY_DIR}/dessin-grader.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES README.md grader/handout/parts/NOTICES.txt TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The dessin-grader maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | clang, libc6-dev, make${opened_packages}")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, poppler-utils, tzdata")
include(CPack)
