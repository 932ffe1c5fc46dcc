# Flags for every Emscripten target, and the C libraries built from Debian's source packages.

# All code, C too, must use one model of exceptions. Link-time optimisation breaks it.
set(exceptions -fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
# For -Os and -Oz Emscripten 3.1 turns inlining off, which makes C++ half as large again.
set(small -Oz -finline-functions)
add_compile_options(${exceptions})
add_link_options(${exceptions} -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB)

set(SFUMATO_SOURCES ${PROJECT_SOURCE_DIR}/.deps CACHE PATH "Where wasm/fetch-sources has unpacked third-party sources")
set(glpk ${SFUMATO_SOURCES}/glpk-5.0/src)
if(NOT EXISTS ${glpk}/glpk.h)
  message(FATAL_ERROR "The sources of GLPK are missing: run wasm/fetch-sources.")
endif()

file(GLOB glpk_sources ${glpk}/*/*.c)
list(REMOVE_ITEM glpk_sources ${glpk}/proxy/main.c)
file(GLOB glpk_folders LIST_DIRECTORIES true ${glpk}/*)
list(FILTER glpk_folders EXCLUDE REGEX "\\.[a-z]+$")

# Starting the compiler takes longer than most of these files do, and their static names clash in a
# unity build. So each folder is compiled by one command.
list(TRANSFORM glpk_folders PREPEND -I OUTPUT_VARIABLE includes)
set(objects)
foreach(folder ${glpk_folders})
  cmake_path(GET folder FILENAME name)
  set(sources ${glpk_sources})
  list(FILTER sources INCLUDE REGEX "/src/${name}/[^/]+$")
  list(TRANSFORM sources REPLACE "^.*/([^/]+)\\.c$" "${PROJECT_BINARY_DIR}/glpk/${name}/\\1.o" OUTPUT_VARIABLE outputs)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/glpk/${name})
  add_custom_command(OUTPUT ${outputs} DEPENDS ${sources} WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/glpk/${name}
    COMMAND ${CMAKE_C_COMPILER} -c ${small} -w ${exceptions} -DHAVE_SYS_TIME_H -DHAVE_GETTIMEOFDAY -I${glpk} ${includes} ${sources}
    COMMENT "Building GLPK: ${name}" VERBATIM)
  list(APPEND objects ${outputs})
endforeach()
add_library(sfumato_glpk STATIC ${objects})
target_include_directories(sfumato_glpk SYSTEM INTERFACE ${glpk})
set_target_properties(sfumato_glpk PROPERTIES LINKER_LANGUAGE C)

set(expat ${SFUMATO_SOURCES}/expat-2.5.0/expat/lib)
set(serd ${SFUMATO_SOURCES}/serd-0.30.16)
set(zlib ${SFUMATO_SOURCES}/zlib-1.2.13)
set(utf8proc ${SFUMATO_SOURCES}/utf8proc-2.8.0)
file(GLOB serd_sources ${serd}/src/*.c)
list(REMOVE_ITEM serd_sources ${serd}/src/serdi.c)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/expat/expat_config.h CONTENT
  "#define BYTEORDER 1234\n#define XML_NS 1\n#define XML_DTD 1\n#define XML_CONTEXT_BYTES 1024\n#define XML_POOR_ENTROPY 1\n")
add_library(sfumato_readers STATIC ${serd_sources} ${expat}/xmlparse.c ${expat}/xmlrole.c ${expat}/xmltok.c
  ${zlib}/adler32.c ${zlib}/crc32.c ${zlib}/inflate.c ${zlib}/inffast.c ${zlib}/inftrees.c ${zlib}/zutil.c
  ${utf8proc}/utf8proc.c)
target_include_directories(sfumato_readers SYSTEM PUBLIC ${expat} ${serd}/include ${zlib} ${utf8proc}
  PRIVATE ${PROJECT_BINARY_DIR}/expat)
target_compile_definitions(sfumato_readers PUBLIC SERD_STATIC UTF8PROC_STATIC)
target_compile_options(sfumato_readers PRIVATE ${small} -w)
set_target_properties(sfumato_readers PROPERTIES UNITY_BUILD OFF)
