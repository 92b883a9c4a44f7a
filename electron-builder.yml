appId: org.meniscus.workbench
productName: Meniscus
icon: resources/public/icon.png
directories:
  output: dist
files:
  - out/main
  - out/preload
  - out/renderer
  # Only the command line uses Dawn. The window has WebGPU of its own.
  - '!node_modules/webgpu'
  # Nor does the window use MPI.
  - '!node_modules/{koffi,@koromix}'
# Threads start from files on disk.
asar: false
npmRebuild: false
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.education
linux:
  target: AppImage
  category: Science
