declare module "*.css";
declare module "*/generated/danish.json" {
  const catalogue: Record<string, string>;
  export default catalogue;
}
