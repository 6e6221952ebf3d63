/** A function that makes its value on the first call, and then returns the same. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

type Makers<Values> = { [Key in keyof Values]: () => Values[Key] };

/** Adds properties that are made when first read. They are copied, compared and posted like any other. */
export function withLazy<Plain extends object, Values>(plain: Plain, makers: Makers<Values>): Plain & Values {
  for (const [key, make] of Object.entries<() => unknown>(makers)) {
    const settle = (value: unknown): unknown => {
      Reflect.defineProperty(plain, key, { value, writable: true });
      return value;
    };
    Object.defineProperty(plain, key, { get: () => settle(make()), set: settle, enumerable: true, configurable: true });
  }
  return plain as Plain & Values;
}
