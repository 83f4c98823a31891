ALTER TABLE "runs" ADD COLUMN "tries" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "simulations" ADD COLUMN "text_ids" text;--> statement-breakpoint
ALTER TABLE "simulations" ADD COLUMN "idempotency_key" text;--> statement-breakpoint
ALTER TABLE "simulations" ADD COLUMN "request_hash" text;--> statement-breakpoint
ALTER TABLE "simulations" ADD CONSTRAINT "simulations_idempotency_key_unique" UNIQUE("idempotency_key");