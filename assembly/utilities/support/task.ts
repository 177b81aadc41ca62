/** A part of a utility's work that takes several steps, such as a walk or a copy. `Utility.perform` runs it. */
export abstract class Task {
  isDone: bool = false;
  next: Task | null = null;

  /** One step. It is called until the task `isDone`. */
  abstract proceed(): void;
}

/** The tasks that a step adds come before those that were there, like calls within a call. */
@final
export class TaskList {
  private first: Task | null = null;
  private lastAdded: Task | null = null;

  add(task: Task): void {
    const before = this.lastAdded;
    task.next = before ? before.next : this.first;
    if (before) before.next = task;
    else this.first = task;
    this.lastAdded = task;
  }

  /** False if there is no task left to take one. */
  takeStep(): bool {
    let task = this.first;
    while (task && task.isDone) task = task.next;
    this.first = task;
    this.lastAdded = null;
    if (task) task.proceed();
    return task != null;
  }
}
