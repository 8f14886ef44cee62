// The rows that are ticked for the next decision: either some, or all that pass the filters but some.

export class Ticks {
  isAll = false;
  keys = new Set(); // the ticked keys, or with `isAll` the unticked ones

  has(key) {
    return this.isAll !== this.keys.has(key);
  }

  set(key, isTicked) {
    if (isTicked === this.isAll) this.keys.delete(key);
    else this.keys.add(key);
  }

  setAll(isTicked) {
    this.isAll = isTicked;
    this.keys.clear();
  }

  count(total) {
    return this.isAll ? total - this.keys.size : this.keys.size;
  }
}
