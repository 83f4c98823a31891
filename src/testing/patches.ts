/** The changes that one call makes to the process, so that they can be taken back. */
export class Patches {
  private readonly undoers: (() => unknown)[] = [];

  onUndo(action: () => unknown): void {
    this.undoers.push(action);
  }

  replace(object: object, key: string, descriptor: PropertyDescriptor): void {
    const original = Object.getOwnPropertyDescriptor(object, key);
    Object.defineProperty(object, key, { ...descriptor, configurable: true });
    this.onUndo(() => (original ? Object.defineProperty(object, key, original) : Reflect.deleteProperty(object, key)));
  }

  undo(): void {
    for (const action of this.undoers.splice(0).reverse()) action();
  }
}
