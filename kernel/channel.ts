import type * as ZeroMQ from "zeromq";
import { load } from "./load.js";

export const zmq = load<typeof ZeroMQ>("zeromq");

/** No high-water mark, since past it ZeroMQ drops messages in silence. */
export const LOSSLESS = { sendHighWaterMark: 0, receiveHighWaterMark: 0 } as const;

type Socket = ZeroMQ.Socket & AsyncIterable<Buffer[]> & { send?(frames: Buffer[]): Promise<void> };

/** A socket with a send queue. zeromq.js allows one send at a time, and throws EBUSY at a second. */
export class Channel {
  private sent: Promise<void> = Promise.resolve();

  constructor(
    readonly socket: Socket,
    private readonly onError: (error: unknown) => void,
  ) {}

  send(frames: Buffer[]): void {
    this.sent = this.sent.then(() => (this.socket.closed ? undefined : this.socket.send?.(frames))).catch(this.onError);
  }

  /** Hands over each message as it arrives, until the socket is closed. One bad message does not stop the next. */
  listen(receive: (frames: Buffer[]) => void): void {
    const loop = async (): Promise<void> => {
      for await (const frames of this.socket) {
        try {
          receive(frames);
        } catch (error) {
          this.onError(error);
        }
      }
    };
    loop().catch(this.onError);
  }

  /** Closes once all that was queued is with ZeroMQ, which delivers it within the socket's linger time. */
  async close(): Promise<void> {
    await this.sent;
    this.socket.close();
  }
}
