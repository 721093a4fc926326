// A reloaded page shows a running cell as it was last saved, and Jupyter no longer updates it.
// Then this listens to the kernel itself. Each drawing of one place has the next number.
((placeId, drawing, kernelId) => {
  const key = 'dyngal-' + placeId;
  const updatedByJupyter = window[key] < drawing;
  window[key] = drawing;
  if (updatedByJupyter) return;
  setTimeout(() => {
    const place = document.getElementById(key + '-' + drawing);
    if (!place) return;
    const settings = document.getElementById('jupyter-config-data');
    const base = settings ? JSON.parse(settings.textContent).baseUrl : document.body.dataset.baseUrl;
    if (!base || !kernelId) return;
    const origin = location.origin.replace('http', 'ws');
    const id = key + Math.random();
    const socket = new WebSocket(`${origin}${base}api/kernels/${kernelId}/channels?session_id=${id}`);
    const isBar = place.querySelector('progress');
    let hasEnded = false;
    // The socket stays open: a stopped cell ends at once, and its run's note comes a step later.
    const end = note => {
      if (hasEnded) return;
      hasEnded = true;
      // What is left in the place is the note of a stopped run.
      if (place.querySelector('progress, img')) place.replaceChildren();
      if (isBar) place.append(note);
    };
    // The kernel answers this only when the cell has ended.
    socket.onopen = () => socket.send(JSON.stringify({
      channel: 'shell',
      header: {msg_id: id, msg_type: 'kernel_info_request', session: id, username: '', version: '5.3'},
      parent_header: {},
      metadata: {},
      content: {},
    }));
    socket.onerror = () => end('The kernel that ran this cell is gone.');
    socket.onmessage = event => {
      const {content, parent_header: request} = JSON.parse(event.data);
      if (!place.isConnected) {
        socket.close();
      } else if (request.msg_id === id && content.execution_state) {
        // The status comes in order with the drawings, which the reply itself can overtake.
        end('This cell has ended. Its variables are kept, but not its output since the page was reloaded.');
      } else if (content.transient?.display_id === placeId) {
        place.innerHTML = content.data['text/html'];
      }
    };
  }, 1000);
})
