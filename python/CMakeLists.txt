find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
  message(FATAL_ERROR "Python's headers are missing. On Debian or Ubuntu:\n  sudo apt install python3-dev")
endif()
# nanobind's own sources are not meant to be compiled as one.
set(CMAKE_UNITY_BUILD OFF)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS binding/arrow.cpp binding/calls.cpp binding/module.cpp binding/results.cpp)
set_target_properties(_core PROPERTIES UNITY_BUILD ON)
target_link_libraries(_core PRIVATE sfumato_commands sfumato_settings)
install(TARGETS _core LIBRARY DESTINATION sfumato)
