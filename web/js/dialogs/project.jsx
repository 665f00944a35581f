// The small dialogs about the project as a whole.

import { useState } from "preact/hooks";
import { Button, Dialog, Form, TextField } from "../ui/controls.jsx";
import { useServices } from "../ui/hooks.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Workbench } from "../workbench/workbench.js" */

export function RenameDialog() {
  const { bench, projects } = useServices();
  const [name, setName] = useState(projects.current.value.name);
  function rename() {
    projects.rename(name.trim() || "Untitled");
    bench.closeDialog();
  }
  return (
    <Dialog title="Rename the project">
      <Form onSubmit={rename}>
        <TextField required label="Name" value={name} onInput={setName} />
        <div class="row end">
          <Button submit kind="primary">
            Rename
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

/** @param {{link: string}} props */
export function LinkDialog({ link }) {
  const [copied, setCopied] = useState(/** @type {boolean | undefined} */ (undefined));
  const copy = async () => navigator.clipboard.writeText(link);
  return (
    <Dialog title="A link to this scene">
      <p>The whole scene is in the link itself. Nothing is uploaded.</p>
      <input
        type="text"
        readOnly
        aria-label="Link"
        value={link}
        onFocus={(event) => event.currentTarget.select()}
      />
      <div class="row end">
        <small role="status">
          {copied === undefined ? "" : copied ? "Copied." : "Select the link and copy it yourself."}
        </small>
        <Button
          kind="primary"
          onClick={() =>
            copy().then(
              () => setCopied(true),
              () => setCopied(false),
            )
          }
        >
          Copy
        </Button>
      </div>
    </Dialog>
  );
}

/**
 * Asks before something that cannot be undone.
 * @param {Workbench} bench
 * @param {{title: string, text: string, action: string, other?: ComponentChildren}} question
 * @returns {Promise<boolean>}
 */
export const confirm = (bench, { title, text, action, other }) =>
  new Promise((resolve) => {
    function agree() {
      resolve(true);
      bench.closeDialog();
    }
    bench.showDialog(
      <Dialog title={title} onClose={() => resolve(false)}>
        <p>{text}</p>
        <div class="row end wrap">
          {other}
          <Button onClick={() => bench.closeDialog()}>Cancel</Button>
          <Button kind="primary" onClick={agree}>
            {action}
          </Button>
        </div>
      </Dialog>,
    );
  });

function DownloadProject() {
  const { bench, projects } = useServices();
  return <Button onClick={() => bench.attempt(projects.download())}>Download the project</Button>;
}

/** @type {(bench: Workbench, name: string) => Promise<boolean>} */
export const confirmLeaving = (bench, name) =>
  confirm(bench, {
    title: "Leave unsaved changes?",
    text: `The changes to “${name}” are not saved anywhere.`,
    action: "Leave them",
    other: <DownloadProject />,
  });
