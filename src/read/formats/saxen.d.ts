/** The part of saxen that is used here. It ships no types. */
declare module "saxen" {
  export class Parser {
    on(
      event: "openTag",
      handler: (
        name: string,
        attributes: () => Record<string, string>,
        decode: unknown,
        empty: boolean,
        context: () => { data: string },
      ) => void,
    ): this;
    on(event: "closeTag" | "cdata" | "text", handler: (text: string) => void): this;
    on(event: "error" | "warn", handler: (error: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
