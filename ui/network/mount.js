// The hidden component that brings the code and the graph may arrive before or after this one.
export default function (component) {
  const root = component.parentElement.querySelector(".view");
  root.style.height ||= component.data.height;
  const render = () => {
    if (root.isConnected && window.seedlab?.render(root, component)) return;
    root.retry = setTimeout(render, 30);
  };
  clearTimeout(root.retry);
  render();
  return () => clearTimeout(root.retry);
}
