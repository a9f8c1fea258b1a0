# An exec: policy finds this helper through its PYTHONPATH, so it needs no installed package.
set(helper ${PROJECT_BINARY_DIR}/python/isdcu)
configure_file(helper/__init__.py ${helper}/__init__.py COPYONLY)
configure_file(isdcu/policy.py ${helper}/policy.py COPYONLY)
configure_file(isdcu/py.typed ${helper}/py.typed COPYONLY)

if(ISDCU_BUILD_PYTHON)
  add_subdirectory(binding)
endif()

# In a wheel the program lies inside the package, with the helper beside it. isdcu/__main__.py starts it.
if(SKBUILD)
  install(TARGETS _core DESTINATION isdcu)
  install(TARGETS isdcu DESTINATION isdcu/bin)
  install(DIRECTORY ${helper} DESTINATION isdcu/bin/python PATTERN __pycache__ EXCLUDE)
endif()
