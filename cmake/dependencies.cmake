# sfumato_settings: warnings and the header-only libraries. sfumato_glpk: the solver.
# sfumato_readers: expat, serd, zlib and utf8proc.

# All that is missing is named at once, at the end.
function(note_missing what package)
  set_property(GLOBAL APPEND PROPERTY sfumato_missing ${what})
  set_property(GLOBAL APPEND PROPERTY sfumato_missing_packages ${package})
endfunction()

add_library(sfumato_settings INTERFACE)
if(EMSCRIPTEN)
  # With a fixed separator, fmt leaves out the C++ locales, which nothing here uses.
  target_compile_definitions(sfumato_settings INTERFACE FMT_HEADER_ONLY "FMT_STATIC_THOUSANDS_SEPARATOR=','")
else()
  find_package(fmt QUIET)
  if(NOT fmt_FOUND)
    note_missing(fmt libfmt-dev)
  endif()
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
function(use_headers header package)
  string(REGEX MATCH "^[^/]+" folder ${header})
  find_path(SFUMATO_${folder}_DIR ${header} PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH)
  if(NOT SFUMATO_${folder}_DIR)
    note_missing(${header} ${package})
    return()
  endif()
  file(CREATE_LINK ${SFUMATO_${folder}_DIR}/${folder} ${headers}/${folder} SYMBOLIC)
endfunction()
use_headers(fmt/format.h libfmt-dev)
use_headers(fast_float/fast_float.h libfast-float-dev)
use_headers(nlohmann/json.hpp nlohmann-json3-dev)
use_headers(boost/multiprecision/cpp_int.hpp libboost-dev)
if(SFUMATO_CLI)
  use_headers(CLI/CLI.hpp libcli11-dev)
endif()
target_include_directories(sfumato_settings SYSTEM INTERFACE ${headers})

# Under Emscripten these two targets exist already, built from source.
function(use_system_library target header name package)
  find_path(SFUMATO_${name}_DIR ${header} PATH_SUFFIXES ${name})
  find_library(SFUMATO_${name}_LIBRARY ${name})
  if(NOT SFUMATO_${name}_DIR OR NOT SFUMATO_${name}_LIBRARY)
    note_missing(${header} ${package})
    return()
  endif()
  target_include_directories(${target} SYSTEM INTERFACE ${SFUMATO_${name}_DIR})
  target_link_libraries(${target} INTERFACE ${SFUMATO_${name}_LIBRARY})
endfunction()

if(NOT EMSCRIPTEN)
  add_library(sfumato_glpk INTERFACE)
  use_system_library(sfumato_glpk glpk.h glpk libglpk-dev)
  add_library(sfumato_readers INTERFACE)
  use_system_library(sfumato_readers expat.h expat libexpat1-dev)
  use_system_library(sfumato_readers serd/serd.h serd-0 libserd-dev)
  use_system_library(sfumato_readers zlib.h z zlib1g-dev)
  use_system_library(sfumato_readers utf8proc.h utf8proc libutf8proc-dev)
endif()

get_property(missing GLOBAL PROPERTY sfumato_missing)
get_property(packages GLOBAL PROPERTY sfumato_missing_packages)
if(missing)
  list(JOIN missing ", " missing)
  list(JOIN packages " " packages)
  message(FATAL_ERROR "These libraries or their headers are missing: ${missing}. On Debian or Ubuntu:\n"
    "  sudo apt install ${packages}")
endif()
