/** The text, or the error's name, of each output that a notebook shows once these messages' clears and updates apply. */
export function shownTexts(published) {
  let outputs = [];
  let clearPending = false;
  for (const { header, content } of published) {
    const [id, text] = [content.transient?.display_id, content.ename ?? content.data?.["text/plain"]];
    if (["display_data", "execute_result", "error"].includes(header.msg_type)) {
      if (clearPending) [outputs, clearPending] = [[], false];
      outputs.push({ id, text });
    } else if (header.msg_type === "update_display_data") {
      outputs = outputs.map((output) => (output.id === id ? { id, text } : output));
    } else if (header.msg_type === "clear_output") {
      clearPending = content.wait;
      if (!clearPending) outputs = [];
    }
  }
  return outputs.map(({ text }) => text);
}
