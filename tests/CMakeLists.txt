add_executable(regression_runner regression/runner.cpp)
target_link_libraries(regression_runner PRIVATE sfumato sfumato_settings)
file(GLOB cases CONFIGURE_DEPENDS regression/*.fdl ${PROJECT_SOURCE_DIR}/examples/*.fdl)
foreach(case ${cases})
  cmake_path(GET case STEM name)
  add_test(NAME Regression.${name} COMMAND regression_runner ${case})
endforeach()

if(EMSCRIPTEN)
  target_link_options(regression_runner PRIVATE -sNODERAWFS -sEXIT_RUNTIME)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp unit/*.cpp property/*.cpp)
add_executable(core_tests ${sources})
target_include_directories(core_tests PRIVATE .)
target_link_libraries(core_tests PRIVATE sfumato_commands sfumato_settings GTest::gmock_main)
# The time goes into the library, so optimising the tests would only slow the build.
target_compile_options(core_tests PRIVATE -O0)
set_source_files_properties(support/fixtures.cpp PROPERTIES COMPILE_OPTIONS -O2)
gtest_discover_tests(core_tests DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
