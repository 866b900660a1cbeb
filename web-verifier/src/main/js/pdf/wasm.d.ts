/** The build puts the file's bytes in the bundle. */
declare module "*.wasm" {
  const content: Uint8Array;
  export default content;
}
