import { SECOND } from "../../../base/input/duration.ts";
import { TASK, type TaskType } from "../../../protocol/config/catalogue.ts";
import type { Mapping } from "./catalogue.ts";
import { positive } from "./mappings.ts";

export const TASKS: Mapping<TaskType> = {
  table: "tasks",
  convert(row, data) {
    const activities = data
      .rows("task_activities", row.number("id") ?? 0)
      .toSorted((a, b) => (a.number("activityid") ?? 0) - (b.number("activityid") ?? 0))
      .map((activity) => ({
        text: activity.text("description_override", "text3") || activity.text("target_name", "text1"),
        count: positive(activity.number("goalcount")),
        step: Math.max(0, activity.number("step") ?? 0),
      }));
    const seconds = positive(row.number("duration"));
    return TASK.read({
      name: row.text("title"),
      activities: activities.length > 0 ? activities : [{}],
      min_level: positive(row.number("min_level", "minlevel")),
      max_level: positive(row.number("max_level", "maxlevel")),
      time_limit: seconds && seconds * SECOND,
    });
  },
};
