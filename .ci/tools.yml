# Links the wheel against an old glibc, and checks it and the hosted workflow.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - sysroot_linux-64=2.28
  - gcc_impl_linux-64
  - auditwheel
  - patchelf>=0.18
  - actionlint
  - pip
  - setuptools
  - wheel
