# For find_package(sfumato). The library is static, so its users link what it does.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)

if(NOT TARGET sfumato::dependencies)
  add_library(sfumato::dependencies INTERFACE IMPORTED)
  target_link_libraries(sfumato::dependencies INTERFACE fmt::fmt)
  foreach(library glpk expat serd-0 z utf8proc)
    find_library(SFUMATO_${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(sfumato::dependencies INTERFACE ${SFUMATO_${library}_LIBRARY})
  endforeach()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/sfumato-targets.cmake)
