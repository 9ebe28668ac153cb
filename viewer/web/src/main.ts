import { HostCommands } from "./commands/host-commands";
import { panels } from "./panels";
import { browserPlatform } from "./platform/platform";
import { Connection } from "./protocol/connection";
import { webSocketTransport } from "./protocol/transport";
import { parseLaunch } from "./shell/launch";
import { refusalView } from "./shell/refusal-view";
import { ShellPresenter } from "./shell/shell-presenter";
import { shellView, showMessage } from "./shell/shell-view";
import { busy } from "./widgets/controls";

async function main(): Promise<void> {
  // A later launch's address may differ in its fragment only, which loads no page.
  addEventListener("hashchange", () => location.reload());

  const launch = parseLaunch(location.hash);
  if (!launch.token) return showMessage(refusalView("noToken"));

  showMessage(busy("Connecting…"));
  const connection = new Connection(webSocketTransport(location.host, launch.token));
  if (!(await connection.greeted)) return showMessage(refusalView((await isHostUp()) ? "wrongToken" : "hostClosed"));

  const shell = new ShellPresenter(new HostCommands(connection), browserPlatform(), panels, launch, shellView());
  const followVisibility = () => shell.setPageVisible(!document.hidden);
  document.addEventListener("visibilitychange", followVisibility);
  followVisibility();
  await shell.start();
}

/** A browser does not tell a page why a WebSocket failed. */
function isHostUp(): Promise<boolean> {
  return fetch("icon.svg", { cache: "no-store" }).then(
    () => true,
    () => false,
  );
}

void main();
