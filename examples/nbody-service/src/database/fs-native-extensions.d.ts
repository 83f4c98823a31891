declare module "fs-native-extensions" {
  /** Takes an exclusive lock on the open file, unless another process has one. */
  export function tryLock(fd: number): boolean;
}
