# Installs the licence of each library that was built from its source, in a folder of its name under `destination`.
function(hubfront_install_licences destination)
  foreach(name IN LISTS HUBFRONT_PINNED)
    if(HUBFRONT_${name}_SOURCE)
      file(GLOB files LIST_DIRECTORIES OFF "${HUBFRONT_${name}_SOURCE}/LICENSE*" "${HUBFRONT_${name}_SOURCE}/COPYING*"
           "${HUBFRONT_${name}_SOURCE}/License.txt")
      install(FILES ${files} DESTINATION ${destination}/${name})
    endif()
  endforeach()
endfunction()
