/** The part of geodesy that is used here. It ships no types. */
declare module "geodesy/osgridref.js" {
  export default class OsGridRef {
    static parse(reference: string): OsGridRef;
    toLatLon(): { lon: number; lat: number };
  }
}
