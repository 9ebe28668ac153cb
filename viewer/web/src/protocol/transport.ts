/** Carries whole packets, in order. */
export interface Transport {
  listen(onFrame: (frame: Uint8Array) => void, onClosed: () => void): void;
  send(frame: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

/** The token travels as a subprotocol, the one header that a page may set, so it is in no URL and no cookie. */
export function webSocketTransport(host: string, token: string): Transport {
  const socket = new WebSocket(`ws://${host}/ws`, ["inspector", `token.${token}`]);
  socket.binaryType = "arraybuffer";
  return {
    listen(onFrame, onClosed) {
      socket.addEventListener("message", (event) => onFrame(new Uint8Array(event.data)));
      socket.addEventListener("close", onClosed);
    },
    send: (frame) => socket.send(frame),
    close: () => socket.close(),
  };
}
