# sfumato_settings: warnings and the header-only libraries. sfumato_glpk: the solver.

add_library(sfumato_settings INTERFACE)
if(EMSCRIPTEN)
  target_compile_definitions(sfumato_settings INTERFACE FMT_HEADER_ONLY)
else()
  find_package(fmt REQUIRED)
  target_link_libraries(sfumato_settings INTERFACE fmt::fmt)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(sfumato_settings INTERFACE
    -Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${SFUMATO_STRICT}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees overlapping copies in any `"text" + std::string` (GCC bug 105329).
  target_compile_options(sfumato_settings INTERFACE -Wno-restrict)
endif()

# Each library's folder is linked into the build tree. Under Emscripten, adding all of
# /usr/include to the search path would hide its own C library.
set(headers ${PROJECT_BINARY_DIR}/third-party)
file(MAKE_DIRECTORY ${headers})
foreach(library
    "fmt/format.h;libfmt-dev"
    "fast_float/fast_float.h;libfast-float-dev"
    "CLI/CLI.hpp;libcli11-dev"
    "nlohmann/json.hpp;nlohmann-json3-dev"
    "boost/multiprecision/cpp_int.hpp;libboost-dev")
  list(GET library 0 header)
  list(GET library 1 package)
  string(REGEX MATCH "^[^/]+" folder ${header})
  find_path(SFUMATO_${folder}_DIR ${header} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT SFUMATO_${folder}_DIR)
    message(FATAL_ERROR "${header} is missing. On Debian it is in the package ${package}.")
  endif()
  file(CREATE_LINK ${SFUMATO_${folder}_DIR}/${folder} ${headers}/${folder} SYMBOLIC)
endforeach()
target_include_directories(sfumato_settings SYSTEM INTERFACE ${headers})

if(NOT TARGET sfumato_glpk)
  find_path(SFUMATO_GLPK_DIR glpk.h)
  find_library(SFUMATO_GLPK_LIBRARY glpk)
  if(NOT SFUMATO_GLPK_DIR OR NOT SFUMATO_GLPK_LIBRARY)
    message(FATAL_ERROR "GLPK is missing. On Debian it is in the package libglpk-dev.")
  endif()
  add_library(sfumato_glpk INTERFACE)
  target_include_directories(sfumato_glpk SYSTEM INTERFACE ${SFUMATO_GLPK_DIR})
  target_link_libraries(sfumato_glpk INTERFACE ${SFUMATO_GLPK_LIBRARY})
endif()
