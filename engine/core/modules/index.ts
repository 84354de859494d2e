export { Job } from "./job.ts";
export { type JobListing, listJobs } from "./listing.ts";
