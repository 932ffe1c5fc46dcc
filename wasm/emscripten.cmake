# Flags for every Emscripten target, and GLPK built from Debian's source package.

# All code, C too, must use one model of exceptions. Link-time optimisation breaks it.
add_compile_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
add_link_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB)

set(SFUMATO_SOURCES ${PROJECT_SOURCE_DIR}/.deps CACHE PATH "Where wasm/fetch-sources has unpacked third-party sources")
set(glpk ${SFUMATO_SOURCES}/glpk-5.0/src)
if(NOT EXISTS ${glpk}/glpk.h)
  message(FATAL_ERROR "The sources of GLPK are missing: run wasm/fetch-sources.")
endif()

file(GLOB glpk_sources ${glpk}/*/*.c)
list(REMOVE_ITEM glpk_sources ${glpk}/proxy/main.c)
file(GLOB glpk_folders LIST_DIRECTORIES true ${glpk}/*)
list(FILTER glpk_folders EXCLUDE REGEX "\\.[a-z]+$")
add_library(sfumato_glpk STATIC ${glpk_sources})
target_include_directories(sfumato_glpk SYSTEM PUBLIC ${glpk} PRIVATE ${glpk_folders})
target_compile_definitions(sfumato_glpk PRIVATE HAVE_SYS_TIME_H HAVE_GETTIMEOFDAY)
target_compile_options(sfumato_glpk PRIVATE -w)
set_target_properties(sfumato_glpk PROPERTIES UNITY_BUILD OFF)
